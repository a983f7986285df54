"""The files that every test of a command finds as line.csv and plane.csv."""

LINE = "id,x\nA,0\nA,3\nA,6\nB,1\nB,4\nB,7\nC,2\nC,5\nC,8\n"
PLANE = "id,x,y\nA,0,0\nA,1,0\nB,4,0\nB,4,1\nC,2,3\nC,3,5\nD,7,2\n"
