# yaml-language-server: $schema=project.schema.json
# A betondraw project. Build it with:  betondraw build project.yaml -o out
# Bare numbers are mm and MPa. Text may carry a unit: 6 m, 50 cm, K-300.
format: 1

project:  # the title block; every key may be left out
  name: Nama Proyek
  owner: ""
  location: ""
  consultant: ""
  contractor: ""
  date: ""

code: SNI 2847:2019  # or SNI 2847:2013, SNI 03-2847-2002
language: id         # or en
style: default       # or a1, monochrome, or the path of your own style

defaults:  # any member key; a member's own value wins
  fc: 25        # concrete, or a cube grade such as K-300
  fy: 420       # main bars
  fyt: 420      # stirrups and ties
  system: none  # or SRPMB, SRPMM, SRPMK
  development: shortest  # the shortest lengths and laps that the code allows; or simplified, general

beams:  # or the path of a table, as in `beams: project.xlsx`
  - name: B1
    count: 4               # how many are built
    section: 300x500       # width x depth; 30/50 is the same in cm
    spans: [5000, 4500]    # centre to centre
    supports: 450          # widths along the beam: one for all, or a list; `free` is a cantilever's tip
    top: 4D16 / 2D16       # support / midspan
    bottom: 2D16 / 3D16
    stirrups: D10-100/150  # end zones / middle

columns:
  - name: K1
    count: 6
    section: 450x450       # D500 is a circle
    bars: 12D16
    ties: D10-100/150      # crossties are added as the code needs; 4D10-100 fixes four legs each way
    footing: 600           # depth of the concrete that the starters stand in
    joint: 500             # depth of the beams at the top of each storey
    storeys:               # from the bottom up; a storey may give its own section, bars, ties and joint
      - {height: 4000}
      - {height: 3500}
