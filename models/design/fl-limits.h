/* The stated limits. Input past one is refused before anything is allocated for it. */
#pragma once

#define FL_MAX_ROUTERS 4096
#define FL_MAX_TERMINALS 16384
#define FL_MAX_LINKS 262144
#define FL_MAX_FLOWS 65536
#define FL_MAX_PORTS 256 /* inputs of one router; outputs likewise */
#define FL_MAX_VCS 64
#define FL_MAX_CLASSES 16
#define FL_MAX_SUBNETS 8
#define FL_MAX_QUEUES 8388608 /* virtual channels and queues of all ports and subnetworks */
#define FL_MAX_DIMENSIONS 12
#define FL_MAX_PACKET 4096  /* flits */
#define FL_MAX_BUFFER 65536 /* flits */
#define FL_MAX_DELAY 1000   /* cycles, for each single delay */

/* What `inf` becomes in an integer field. */
#define FL_UNBOUNDED G_MAXUINT
