# A two-storey shophouse (ruko) of three 4.5 m units, with a canopy over the five-foot way. The project is made up.
format: 1
project:
  name: Ruko Dua Lantai
  owner: Pemilik Contoh
  location: Bandung, Jawa Barat
  consultant: Konsultan Contoh
  contractor: Kontraktor Contoh
  date: 18-12-2026
  revisions:
    - {mark: "0", date: 18-12-2026, note: Terbitan pertama}

defaults: {fc: 25, fy: 420, fyt: 420, supports: 400x400, footing: 600}

beams:
  - name: B1  # first floor, across a unit
    count: 4
    section: 300x500
    flange: {width: 1200, thickness: 120}
    spans: [6000]
    grid: [A, B]
    top: 5D16 / 3D16
    bottom: 2D16 / 4D16
    side: 2D10
    stirrups: D10-100/150
  - name: B2  # first floor, along the front and the back
    count: 2
    section: 250x450
    flange: {width: 600, thickness: 120, side: right}
    spans: [4500, 4500, 4500]
    top: 4D16 / 2D16
    bottom: 2D16 / 3D16
    stirrups: D10-100/175
  - name: BA1  # a secondary beam that carries the canopy
    count: 3
    section: 250x400
    spans: [6000, 1500]
    supports: [beam 250x450, beam 250x450, free]
    top: [3D13 / 2D13 / 4D13, 4D13]
    bottom: [2D13 / 4D13, 2D13]
    stirrups: [D10-150, D10-100]
  - name: RB1  # roof
    count: 4
    section: 250x400
    spans: [6000]
    grid: [A, B]
    top: 3D16 / 2D16
    bottom: 2D16 / 3D16
    stirrups: D10-100/150

columns:
  - name: K1
    count: 8
    section: 400x400
    ties: D10-100/150
    storeys:
      - {name: Lantai 1, height: 4000, joint: 500, bars: 12D16}
      - {name: Lantai 2, height: 3500, joint: 450, bars: 8D16}
  - name: K2  # at the entrance
    count: 2
    section: D400
    bars: 8D16
    spiral: D10-50
    height: 4000
    joint: 500
