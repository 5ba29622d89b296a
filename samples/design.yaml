# Members with forces or loads. Bars that are left out are chosen; bars that are given are verified.
#   betondraw build samples/design.yaml -o out         drawings, schedule and calculations.pdf
#   betondraw design samples/design.yaml -o bars.yaml  this project, with the chosen bars
format: 1
project: {name: Kantor tiga lantai, location: Yogyakarta}
defaults: {fc: 30, tie: D10}

beams:
  # Service loads: the line is analysed, and deflection is checked too.
  - name: BA1
    section: 250x500
    flange: {width: 1200, thickness: 120}
    spans: [6000, 6000, 1800]
    supports: [beam 400x700, beam 400x700, beam 400x700, free]
    bar: D16
    loads:
      - {dead: 12, live: 7.5, points: [{at: 3000, dead: 20, live: 10}]}
      - {dead: 12, live: 7.5}
      - {dead: 9, live: 5}

  # Peaks from a frame analysis, written like callouts: support / midspan.
  - name: B1
    section: 400x700
    system: SRPMK
    spans: [7200]
    supports: 600x600
    bar: D22
    forces: {Mu_neg: 420, Mu_pos: 180 / 240, Vu: 230, Vg: 140, Tu: 35}

  # Given bars, verified against an envelope by station.
  - name: B2
    section: 300x500
    spans: [5000]
    supports: 500x500
    top: 4D19 / 2D19
    bottom: 3D19
    stirrups: D10-150/200
    forces:
      stations:
        - {at: 250, Mu_neg: 150, Vu: 140}
        - {at: 1250, Mu_neg: 30, Mu_pos: 55, Vu: 85}
        - {at: 2500, Mu_pos: 110, Vu: 25}
        - {at: 3750, Mu_neg: 30, Mu_pos: 55, Vu: 85}
        - {at: 4750, Mu_neg: 150, Vu: 140}

columns:
  - name: K1
    section: 600x600
    system: SRPMK
    height: 4000
    joint: 700
    footing: 800
    tie: D13
    Ve: 260  # from the beams; the lowest storey also hinges on its footing
    storeys:
      - forces:
          - {name: 1.2D+1.6L, Pu: 3400, Mux: 90, Muy: 40, Vu: 45}
          - {name: 1.2D+L+E, Pu: 2900, Mux: 620 / -410, Muy: 190 / -120, Vu: 260, Vu_width: 80}
          - {name: 0.9D+E, Pu: 900, Mux: 560 / -380, Muy: 170 / -110, Vu: 240, Vu_width: 70}
      - repeat: 2
        forces:
          - {name: 1.2D+L+E, Pu: 1800, Mux: 380 / -400, Muy: 120 / -120, Vu: 200, Vu_width: 60}
          - {name: 0.9D+E, Pu: 300, Mux: 300 / -320, Muy: 90 / -100, Vu: 160, Vu_width: 50}
