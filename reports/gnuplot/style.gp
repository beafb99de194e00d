font_name = "Helvetica"
font_size = 9
small_font = ",7"

set encoding utf8
set minussign
set border 3 front linewidth 0.6
set tics out nomirror scale 0.5, 0.25
set grid back linetype 1 linecolor rgb "#e4e4e4" linewidth 0.4
set errorbars 0.6
set pointsize 0.5
set style fill solid 1 border linecolor rgb "#222222"
set palette defined (0 "white", 1 "black")

# One style a subject. The colours are from Okabe and Ito's set for colour-blind readers;
# dashes and point shapes keep the subjects apart in grey.
set style line 1 linecolor rgb "#0072b2" linewidth 1.2 dashtype solid pointtype 7
set style line 2 linecolor rgb "#d55e00" linewidth 1.2 dashtype (9, 8) pointtype 4
set style line 3 linecolor rgb "#009e73" linewidth 1.2 dashtype (2, 6) pointtype 9
set style line 4 linecolor rgb "#000000" linewidth 1.2 dashtype (14, 6, 2, 6) pointtype 12
set style line 5 linecolor rgb "#cc79a7" linewidth 1.2 dashtype (22, 8) pointtype 5
set style line 6 linecolor rgb "#e69f00" linewidth 1.2 dashtype solid pointtype 10
set style line 7 linecolor rgb "#56b4e9" linewidth 1.2 dashtype (9, 8) pointtype 13
set style line 8 linecolor rgb "#0072b2" linewidth 1.2 dashtype (2, 6) pointtype 6
set style line 9 linecolor rgb "#d55e00" linewidth 1.2 dashtype (14, 6, 2, 6) pointtype 11
set style line 10 linecolor rgb "#009e73" linewidth 1.2 dashtype (22, 8) pointtype 2
set style line 11 linecolor rgb "#000000" linewidth 1.2 dashtype solid pointtype 8
set style line 12 linecolor rgb "#cc79a7" linewidth 1.2 dashtype (9, 8) pointtype 1

# Plain ink; good, neutral and bad; dark; and reference lines.
set style line 21 linecolor rgb "#222222" linewidth 0.7 pointtype 6
set style line 22 linecolor rgb "#0072b2" linewidth 0.7 pointtype 7
set style line 23 linecolor rgb "#ededed" linewidth 0.7 pointtype 7
set style line 24 linecolor rgb "#e69f00" linewidth 0.7 pointtype 7
set style line 25 linecolor rgb "#222222" linewidth 0.7 pointtype 7
set style line 26 linecolor rgb "#777777" linewidth 0.6
