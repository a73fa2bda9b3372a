/* What both programs do first. */
#pragma once

/* Adopts the user's locale, finds the translations, and makes a limit on the size of files an
 * error, which leaves the old file whole, rather than a signal. */
void fl_start (void);
