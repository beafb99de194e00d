set terminal pdfcairo size width / 72, height / 72 font sprintf("%s,%g", font_name, font_size) \
    fontscale 0.75 linewidth 2 background "white"
set key spacing 1.12
