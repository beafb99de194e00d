set terminal svg size 2 * width, 2 * height dynamic font sprintf("%s,%g", font_name, 2 * font_size) \
    linewidth 2 background "white"
