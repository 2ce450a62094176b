set(font "${CMAKE_CURRENT_BINARY_DIR}/embedded_font.cpp")
soapwire_embed_file("${SOAPWIRE_FONT}" embedded_font "${font}")
set_source_files_properties("${font}" PROPERTIES COMPILE_OPTIONS -w)

soapwire_add_layer(render "${font}")
target_link_libraries(soapwire_render PRIVATE external::stb)
