<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-soapwire">
    <comment>Soapwire project</comment>
    <sub-class-of type="application/json"/>
    <icon name="soapwire"/>
    <glob pattern="*.soapwire"/>
  </mime-type>
</mime-info>
