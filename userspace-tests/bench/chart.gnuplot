# SPDX-License-Identifier: GPL-2.0
# Takes DATA, with a heading and a row for each workload, TITLE and OUTPUT.

set terminal pngcairo size 900,380 font "sans,10"
set output OUTPUT
set title TITLE
set style data histograms
set style histogram clustered gap 1
set style fill solid noborder
set border 3
set tics nomirror scale 0
set grid ytics
set key above right horizontal autotitle columnheader
set yrange [0:*]
set ylabel "link time a frame, ms (lower is better)"
plot DATA using 2:xtic(1) linecolor "#d0d0d0", "" using 3 linecolor "#a0a0a0", \
	"" using 4 linecolor "#606060", "" using 5 linecolor "#00b096"
