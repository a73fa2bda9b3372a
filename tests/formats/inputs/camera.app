# A camera pipeline, in Mbps
4
1 2 640
2 3 320.5
3 5 16
5 1 0.05
