<design version="1"><link id="g" ground="true"/>
<link id="a" mass="1" com-x="0" com-y="0.5"/>
<link id="b" mass="1" com-x="1" com-y="0.5"/>
<link id="c" mass="1" com-x="2" com-y="0.5"/>
<link id="t" mass="1" com-x="1" com-y="1"/>
<joint id="1" type="revolute" links="g a" x="0" y="0"/>
<joint id="2" type="revolute" links="g b" x="1" y="0"/>
<joint id="3" type="revolute" links="g c" x="2" y="0.000001"/>
<joint id="4" type="revolute" links="a t" x="0" y="1"/>
<joint id="5" type="revolute" links="b t" x="1" y="1"/>
<joint id="6" type="revolute" links="c t" x="2" y="1"/>
<driver joint="1" from="0" to="70"/>
</design>
