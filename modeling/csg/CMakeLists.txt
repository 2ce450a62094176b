soapwire_add_layer(csg)
