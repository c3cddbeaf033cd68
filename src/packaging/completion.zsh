#compdef dxfprim
_arguments \
    '--annotate[copy IN to OUT with dimensions added]' \
    '--format=[format of the report]:format:(text json csv scad html)' \
    '-o+[write the report there]:file:_files' \
    '--summary[a cut list]' \
    '--type=[only these types]:type:_sequence compadd - all box wedge cylinder cone sphere dome torus pyramid prism tube ellipsoid other' \
    '*--layer=[only this layer]:layer:' \
    '--units=[convert lengths]:unit:(mm cm m in ft)' \
    '--assume-units=[unit of the input]:unit:(mm cm m in ft)' \
    '--native[write DIMENSION entities]' \
    '--tolerance=[largest distance of a vertex from its shape]:distance:' \
    '--precision=[decimals in text and labels]:decimals:' \
    '*--patterns=[more feature patterns]:file:_files' \
    '-j+[files at a time]:count:' \
    '(- *)--help' '(- *)--version' \
    '*:path:_files'
