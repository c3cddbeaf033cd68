// The source of ties.stl: parts 100 apart along x, where noise or the order of triangles could tip a choice.
// openscad --export-format binstl -o ties.stl ties.scad
module at(i) translate([100 * i, 0, 0]) children();
module block() cube([60, 40, 15]);
module trapezium(height, w, lip, top, h) linear_extrude(height) polygon([[0, 0], [w, 0], [w, lip], [top, h], [0, h]]);

// Two bosses whose sides lie in one plane, and face opposite ways.
at(0) {
    block();
    translate([31, 16, 2]) trapezium(18, 10, 1, 4, 13);
    translate([18, 5, 5]) cube([9, 11, 20]);
}
// A notch, with a window through the middle of each wall.
at(1) difference() {
    cube([60, 40, 20]);
    translate([0, 0, -1]) linear_extrude(22) polygon([[10, 41], [14, 25], [30, 18], [46, 28], [50, 41]]);
    for (x = [20, 36]) translate([x, -1, 8]) cube([4, 42, 4]);
    translate([-1, 32, 8]) cube([62, 4, 4]);
}
// Several faces with as many walls standing on them.
at(2) difference() {
    union() {
        block();
        translate([18, -1, 9]) cube([13, 5, 12]);
    }
    translate([9, 27, 15]) cube([15, 13, 3]);
    translate([7, 29, 6]) rotate([0, 90, 0]) trapezium(31, 24, 1, 23, 10);
}
// A ledge that ends at a low upright strip, under a sloping roof.
at(3) {
    difference() {
        cube([60, 40, 20]);
        translate([0, 41, 0]) rotate([90, 0, 0]) linear_extrude(42) polygon([[61, 8], [57, 8], [57, 8.8], [61, 12.8]]);
    }
    translate([0, 0, 7]) linear_extrude(1.5) polygon([[56, 0], [60, 0], [60, 2], [58, 5], [56, 4]]);
}
