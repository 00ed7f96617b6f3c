<?xml version="1.0" encoding="UTF-8"?>
<design version="1" name="Robot arm">
  <gravity x="0" y="-9.807"/>
  <link id="0" ground="true"/>
  <link id="1" mass="4" com-x="0.08" com-y="0.19"/>
  <link id="2" mass="2.5" com-x="0.4" com-y="0.44"/>
  <link id="3" mass="0.8" com-x="0.72" com-y="0.44"/>
  <joint id="1" type="revolute" links="0 1" x="0" y="0"/>
  <joint id="2" type="revolute" links="1 2" x="0.2" y="0.45"/>
  <joint id="3" type="revolute" links="2 3" x="0.65" y="0.5"/>
  <corner link="3" x="0.82" y="0.35"/>
  <payload link="3" mass="2" x="0.82" y="0.35"/>
  <tracer link="3" x="0.82" y="0.35"/>
  <balancers b="0.15" h="0.1"/>
  <driver joint="1" from="-30" to="35"/>
  <driver joint="2" from="30" to="-60"/>
  <driver joint="3" from="-30" to="70"/>
</design>
