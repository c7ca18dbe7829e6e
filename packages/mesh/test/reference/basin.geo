// The meshes beside this file were written by Gmsh 4.8.4:
//   gmsh -2 basin.geo -format msh22 -o basin-2.2.msh, and so on with msh41, -bin and -save_parametric.
//   gmsh -2 basin.geo -order 2 -setnumber quads 1 -save_parametric -o basin-quadratic.msh
DefineConstant[quads = 0];
Point(1) = {0, 0, 0, 2}; Point(2) = {3, 0, 0, 2}; Point(3) = {3, 2, 0, 2}; Point(4) = {0, 2.5, 0, 2};
Point(5) = {1, 0.75, 0, 2}; Point(6) = {2, 0.75, 0, 2}; Point(7) = {1.5, 1.5, 0, 2};
Point(8) = {9, 9, 0, 2};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Line(5) = {5, 6}; Line(6) = {6, 7}; Line(7) = {7, 5};
Curve Loop(1) = {-4, -3, -2, -1}; Curve Loop(2) = {5, 6, 7};
Plane Surface(1) = {1, 2};
If (quads) Recombine Surface{1}; EndIf
Physical Point("lighthouse", 1) = {8};
Physical Curve("open sea", 1) = {2};
Physical Curve("Île", 2) = {5, -6, 7};
Physical Curve(7) = {4};
Physical Surface("water", 1) = {1};
Physical Surface("all", 2) = {1};
