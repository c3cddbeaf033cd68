// The source of features.stl: blocks of 40 x 30 x 20, 100 apart along x, in the order of test_features.c.
// openscad --export-format binstl -o features.stl features.scad
$fn = 24;
module at(i) translate([100 * i, 0, 0]) difference() { cube([40, 30, 20]); children(); }
module down(depth) translate([0, 0, 20 - depth]) linear_extrude(depth + 1) children();
module along_y(from, to) translate([0, to, 0]) rotate([90, 0, 0]) linear_extrude(to - from) children();
module triangle() polygon([[10, 8], [28, 8], [16, 20]]);
module oblong() hull() for (x = [14, 26]) translate([x, 15]) circle(d = 8);
module hexagon() translate([20, 15]) circle(d = 16, $fn = 6);
module drill(d, from, to) translate([20, 15, from]) cylinder(d = d, h = to - from);

at(0) drill(8, -1, 21);
at(1) drill(8, 8, 21);
at(2) down(21) triangle();
at(3) down(7) triangle();
at(4) down(21) translate([10, 9]) square([18, 11]);
at(5) down(7) translate([10, 9]) square([18, 11]);
at(6) down(21) hexagon();
at(7) down(7) hexagon();
at(8) down(21) oblong();
at(9) down(7) oblong();
at(10) down(6) translate([20, 15]) difference() { circle(d = 20); circle(d = 12); }
at(11) along_y(-1, 31) translate([20, 20]) circle(d = 12);
at(12) along_y(-1, 31) polygon([[13, 20], [20, 11], [27, 20], [20, 22]]);
at(13) down(7) translate([15, -1]) square([9, 32]);
at(14) down(7) translate([15, -1]) square([9, 19]);
at(15) down(7) hull() for (y = [-5, 12]) translate([20, y]) circle(d = 10);
at(16) along_y(-1, 17) hull() for (x = [16, 24]) translate([x, 20]) circle(r = 5);
at(17) down(7) polygon([[-1, -1], [14, -1], [14, 0], [0, 10], [-1, 10]]);
at(18) down(7) circle(r = 12);
at(19) down(7) translate([-1, -1]) square([15, 11]);
at(20) down(7) translate([-1, -1]) square([12, 32]);
at(21) down(7) polygon([[-1, -1], [8, -1], [8, 0], [13, 30], [13, 31], [-1, 31]]);
at(22) down(7) polygon([[-1, -1], [8, -1], [8, 0], [13, 15], [8, 30], [8, 31], [-1, 31]]);
at(23) along_y(-1, 31) polygon([[0, 16], [6, 20], [6, 21], [-1, 21], [-1, 16]]);
at(24) along_y(-1, 31) difference() { translate([-1, 14]) square(7); translate([6, 14]) circle(r = 6); }
union() { at(25) {} translate([2500, 0, 0]) drill(10, 19, 29); }
at(26) { drill(6, -1, 21); drill(12, 15, 21); }
at(27) { drill(6, -1, 21); translate([20, 15, 17]) cylinder(d1 = 6, d2 = 14, h = 4); }
at(28) { drill(4, -1, 21); drill(8, 8, 21); drill(12, 15, 21); }
at(29) translate([20, 15, 5]) rotate_extrude() polygon([[0, 0], [4, 3], [4, 16], [0, 16]]);
at(30) translate([20, 15, 10]) rotate_extrude() intersection() { hull() { circle(r = 4); translate([0, 12]) circle(r = 4); } translate([0, -5]) square([5, 16]); }
at(31) down(7) hull() for (x = [13, 27], y = [11, 19]) translate([x, y]) circle(r = 3);
at(32) { down(7) translate([10, 9]) square([18, 11]); drill(5, -1, 21); }
at(33) { down(7) translate([15, -1]) square([9, 32]); down(7) translate([-1, 10]) square([42, 6]); }
at(34) { down(12) translate([15, -1]) square([9, 32]); translate([-1, 15, 14]) rotate([0, 90, 0]) cylinder(d = 6, h = 42); }
at(35) { drill(10, -1, 21); translate([-1, 15, 10]) rotate([0, 90, 0]) cylinder(d = 5, h = 42); }
at(36) along_y(-1, 31) { translate([17, 12]) square([6, 9]); translate([13, 9]) square([14, 5]); }
at(37) translate([10, 10, 5]) cube([12, 8, 6]);
