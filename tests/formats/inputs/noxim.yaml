# A wide mesh
topology: MESH
mesh_dim_x: 4
mesh_dim_y: 2
buffer_depth: 6
flit_size: 64
n_virtual_channels: 2
routing_algorithm: XY
selection_strategy: RANDOM
Hubs:
  defaults:
    buffer_depth: 99
    attached_nodes: [0, 1]
clock_period_ps: 2000
min_packet_size: 2
max_packet_size: 6
packet_injection_rate: 0.02
probability_of_retransmission: 0.02
traffic_distribution: "TRAFFIC_RANDOM"
