"""The standards, with one small pure function for each clause. Clause numbers are those of SNI 2847:2019.

Lengths are in mm, forces in N, moments in Nmm and stresses in MPa, unless a function says otherwise.
These arguments mean the same everywhere, and each function explains its others:

    fc, fci   the concrete's cylinder strength f'c, and its strength when tendons are stressed
    fy, fyt   the yield strength of the longitudinal bars, and of the stirrups or ties
    fpu, fpy  the tensile strength and the yield strength of strand
    db, dt    the diameter of a longitudinal bar, and of a stirrup or tie
    bw, h, d  the width of a web, the overall depth or thickness, and the effective depth
    edition   the edition of SNI 2847 whose figures apply
"""
