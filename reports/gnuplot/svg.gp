set terminal svg size 2 * width, 2 * height dynamic font sprintf("%s,%g", font_name, font_size) \
    fontscale 2 linewidth 2 background "white"
