add_library(soapwire_simd INTERFACE)
soapwire_expose_headers(soapwire_simd INTERFACE simd)
target_link_libraries(soapwire_simd INTERFACE hwy::hwy)
