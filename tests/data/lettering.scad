// The source of lettering.stl: two plates with raised letters, 100 apart along x.
// openscad --export-format binstl -o lettering.stl lettering.scad
module lettered(i) translate([100 * i, 0, 0]) { cube([40, 30, 20]); linear_extrude(24) children(); }
module chevron() polygon([[8, 5], [11, 5], [16, 15], [11, 25], [8, 25], [13, 15]]);
lettered(0) { chevron(); translate([3, 13]) square([3, 4]); }
lettered(1) { chevron(); translate([5, 15]) circle(r = 2, $fn = 5); translate([2, 8]) rotate(20) square(2); }
