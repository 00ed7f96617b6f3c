<?xml version="1.0" encoding="UTF-8"?>
<design version="1" name="Desk lamp">
  <gravity x="0" y="-9.807"/>
  <link id="0" ground="true"/>
  <link id="1" mass="0.2" com-x="0.09" com-y="0.12"/>
  <link id="2" mass="0.18" com-x="0.35" com-y="0.28"/>
  <joint id="1" type="revolute" links="0 1" x="0" y="0"/>
  <joint id="2" type="revolute" links="1 2" x="0.18" y="0.24"/>
  <corner link="2" x="0.52" y="0.32"/>
  <payload link="2" mass="0.4" x="0.52" y="0.32"/>
  <balancers b="0.1" h="0.07"/>
  <driver joint="1" from="-25" to="40"/>
  <driver joint="2" from="25" to="-70"/>
</design>
