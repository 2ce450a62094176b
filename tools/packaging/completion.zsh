#compdef soapwire
# The commands and options are read from the program's own help.
if ((CURRENT == 2)); then
    compadd -- $(soapwire --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]\+\) .*/\1/p')
elif [[ $PREFIX == -* ]]; then
    compadd -- $(soapwire "$words[2]" --help 2>/dev/null | grep '^  -' | grep -o -- '--[a-z-]\+')
elif [[ $words[CURRENT-1] == --(output-|)up ]]; then
    compadd -- y z
elif [[ $words[CURRENT-1] == --unit ]]; then
    compadd -- mm cm m in ft none
elif [[ $words[CURRENT-1] == --surface ]]; then
    compadd -- minimal harmonic smooth
else
    _files
fi
