set terminal svg size width, height dynamic font sprintf("%s,%g", font_name, font_size) \
    background "white"
set key spacing 0.88
