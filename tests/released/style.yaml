# Several members to a sheet, and long beam lines in one piece.
format: 1
extends: default
paper: A1
title_block: {width: 110}
text: {small: 2.0, title: 4.5}
scales: {elevation: [25, 50]}
