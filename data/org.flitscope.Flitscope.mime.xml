<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-flitscope+xml">
    <comment>Flitscope design</comment>
    <comment xml:lang="de">Flitscope-Entwurf</comment>
    <sub-class-of type="application/xml"/>
    <icon name="org.flitscope.Flitscope"/>
    <glob pattern="*.flitscope"/>
    <magic priority="60">
      <match type="string" value="&lt;flitscope " offset="0:128"/>
    </magic>
  </mime-type>
</mime-info>
