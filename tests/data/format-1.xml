<?xml version="1.0" encoding="UTF-8"?>
<design version="1" name="Every &lt;element&gt; &amp; “attribute”, 균형" author="kept">
  <gravity x="0.5" y="-9.807"/>
  <link id="ground" ground="true"/>
  <link id="crank" mass="0.1" com-x="0.05" com-y="0.05" inertia="0.0002" locked="true" colour="red"/>
  <link id="rod" mass="0.27" com-x="0.3" com-y="0.05" density="0.54" b="0.12" h="0.08" crank="0.03" rod="0.09" max-force="400">
    <note lang="en">An element from a later version</note>
  </link>
  <link id="block" mass="0" com-x="0.5" com-y="0" no-spring="true"/>
  <link id="brace" mass="0.30000000000000004" com-x="0.05" com-y="0.25"/>
  <joint id="a" type="revolute" links="ground crank" x="0" y="0"/>
  <joint id="b" type="revolute" links="crank rod" x="0.1" y="0.1"/>
  <joint id="c" type="revolute" links="rod block" x="0.5" y="0"/>
  <joint id="d" type="prismatic" angle="0" links="block ground" x="0.5" y="0"/>
  <joint id="e" type="revolute" links="crank brace" x="0.1" y="0.1"/>
  <joint id="f" type="revolute" links="ground brace" x="0" y="0.4"/>
  <corner link="rod" x="0.3" y="0.2"/>
  <payload link="rod" mass="3" x="0.3" y="0.2"/>
  <tracer link="rod" x="0.35" y="1e-05"/>
  <joint-space joints="a b"/>
  <balancers b="0.15" h="0.1" rod-density="0.2" post-mass="0.05" prefer="fewest-springs" fallback="constant-force"/>
  <derivation>
    <eliminate link="brace"/>
    <eliminate link="deleted" skipped="true"/>
    <swap joint="deleted" slider="rod" angle="10" keep-offset="true" skipped="true"/>
    <swap joint="a" slider="crank" angle="80" com-x="0.1" com-y="0.12"/>
  </derivation>
  <driver joint="b" from="-5" to="5"/>
  <backdrop file="photo.png" x="-0.1" y="0.5" width="0.8"/>
  <setting topic="counterbalance" key="crank" value="0.025"/>
  <!-- A comment -->
  <x:later xmlns:x="urn:example" x:size="2"/>
</design>
