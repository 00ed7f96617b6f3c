<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-counterpoise-design+xml">
    <comment>Counterpoise design</comment>
    <sub-class-of type="application/xml"/>
    <icon name="org.counterpoise.Studio"/>
    <!-- The low weight leaves other XML files alone: only the content makes one a design. -->
    <glob pattern="*.xml" weight="10"/>
    <magic priority="80">
      <match type="string" value="&lt;design version=" offset="0:256">
        <match type="string" value="&lt;gravity " offset="0:1024"/>
        <match type="string" value="&lt;link id=" offset="0:1024"/>
      </match>
    </magic>
  </mime-type>
</mime-info>
