// The upper half of a cylinder 20 mm wide and 20 mm high, finer towards its edge.
// gmsh -2 billet.geo writes billet.msh.
Point(1) = {0, 0, 0, 3.5};
Point(2) = {10, 0, 0, 3.5};
Point(3) = {10, 10, 0, 1.5};
Point(4) = {0, 10, 0, 3.5};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1, 2, 3, 4};
Plane Surface(1) = {1};
Physical Curve("middle") = {1};
Physical Curve("side") = {2};
Physical Curve("top") = {3};
Physical Curve("axis") = {4};
Physical Surface("billet") = {1};
