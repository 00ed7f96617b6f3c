<?xml version="1.0" encoding="UTF-8"?>
<design version="1" name="Monitor arm">
  <gravity x="0" y="-9.807"/>
  <link id="0" ground="true"/>
  <link id="1" mass="0.4" com-x="0.15" com-y="0.075"/>
  <link id="2" mass="0.4" com-x="0.15" com-y="0.155"/>
  <link id="3" mass="0.3" com-x="0.33" com-y="0.19"/>
  <link id="4" mass="0.4" com-x="0.51" com-y="0.11"/>
  <link id="5" mass="0.4" com-x="0.51" com-y="0.19"/>
  <link id="6" mass="0.3" com-x="0.68" com-y="0.11"/>
  <joint id="1" type="revolute" links="0 1" x="0" y="0"/>
  <joint id="2" type="revolute" links="0 2" x="0" y="0.08"/>
  <joint id="3" type="revolute" links="1 3" x="0.3" y="0.15"/>
  <joint id="4" type="revolute" links="2 3" x="0.3" y="0.23"/>
  <joint id="5" type="revolute" links="3 4" x="0.36" y="0.15"/>
  <joint id="6" type="revolute" links="3 5" x="0.36" y="0.23"/>
  <joint id="7" type="revolute" links="4 6" x="0.66" y="0.07"/>
  <joint id="8" type="revolute" links="5 6" x="0.66" y="0.15"/>
  <payload link="6" mass="5" x="0.74" y="0.11"/>
  <balancers b="0.2" h="0.12"/>
  <driver joint="1" from="-35" to="25"/>
  <driver joint="5" from="-25" to="55"/>
</design>
