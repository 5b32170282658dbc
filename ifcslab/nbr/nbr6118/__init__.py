"""NBR 6118, reinforced concrete. Lengths in m, forces in kN and stresses in kPa, unless a name carries another unit.

Forces, sizes and areas may be arrays. Item numbers are those of the 2023 edition.
"""
