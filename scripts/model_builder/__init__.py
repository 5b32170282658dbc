"""Small IFC buildings for the samples and the tests. Every argument is in metres, whatever the file's unit.

building = Building(meeting="soffit")
for index, corner in enumerate(rectangle(0, 0, 4, 5), 1):
    building.column(f"P{index}", corner, 0, 3)
building.slab("L1", rectangle(0, 0, 4, 5), top=3, thickness=0.16, inputs={"live_kn_m2": 2.0})
building.write("bay.ifc")
"""

from model_builder.building import Building, rectangle

__all__ = ["Building", "rectangle"]
