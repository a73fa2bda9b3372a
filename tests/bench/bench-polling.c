/* Times the polling chain on the station of the thesis's Table 6.3, and on one with five queues. */
#include "tests/papers/fl-paper-support.h"

#include <stdio.h>
#include <time.h>

static const struct
{
  const char *settings;
  double aim; /* seconds */
} cases[] = {
  { "load=0.7 weights=1:2:3:4", 1 },
  { "load=0.9 weights=1:2:3:4", 1 },
  { "load=0.7 weights=1:2:3:4:5", 20 },
  { "load=0.9 weights=1:2:3:4:5", 20 },
};

int
main (void)
{
  printf ("%-28s%12s%8s%20s\n", "truncation=3 arrivals=poisson", "processor", "aim",
          "conservation_error");
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      clock_t start = clock ();
      double miss = fl_test_value ("polling", "conservation_error",
                                   "truncation=3 arrivals=poisson %s", cases[i].settings);

      printf ("%-29s%10.2f s%6.0f s%20.4f\n", cases[i].settings,
              (double) (clock () - start) / CLOCKS_PER_SEC, cases[i].aim, miss);
    }
  return 0;
}
