soapwire_add_layer(volume)
