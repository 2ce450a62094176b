<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-soapwire">
    <comment>Soapwire project</comment>
    <sub-class-of type="application/json"/>
    <icon name="soapwire"/>
    <glob pattern="*.soapwire"/>
  </mime-type>
  <mime-type type="application/x-tilt">
    <comment>Open Brush sketch</comment>
    <magic>
      <match type="string" offset="0" value="tilT"/>
    </magic>
    <glob pattern="*.tilt"/>
  </mime-type>
</mime-info>
