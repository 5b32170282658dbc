"""From solids to members, joints, floors, panels and spans."""
