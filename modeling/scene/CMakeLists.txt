soapwire_add_layer(scene)
