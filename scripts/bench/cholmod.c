// Usage: cholmod SYSTEM SOLUTION REPEATS
// Factorises a system with supernodal CHOLMOD under each of its orderings. Prints the name and the shortest processor
// time, in seconds, of the fastest, and writes that one's solution.
// SYSTEM holds the size, the column starts and the rows as int32, then the lower triangle and the load as doubles.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <suitesparse/cholmod.h>
#include <time.h>

static void require(int condition, const char *problem) {
  if (condition) return;
  fprintf(stderr, "cholmod: %s\n", problem);
  exit(1);
}

static void *readArray(FILE *file, size_t count, size_t bytes) {
  void *array = malloc(count * bytes);
  require(array && fread(array, bytes, count, file) == count, "cannot read the system");
  return array;
}

int main(int argc, char **argv) {
  require(argc == 4, "usage: cholmod SYSTEM SOLUTION REPEATS");
  FILE *file = fopen(argv[1], "rb");
  require(file != NULL, "cannot open the system");
  size_t size = *(int *)readArray(file, 1, sizeof(int));
  int *start = readArray(file, size + 1, sizeof(int));
  int *rows = readArray(file, start[size], sizeof(int));
  double *values = readArray(file, start[size], sizeof(double));
  cholmod_sparse matrix = {.nrow = size, .ncol = size, .nzmax = start[size], .p = start, .i = rows, .x = values,
                           .stype = -1, .itype = CHOLMOD_INT, .xtype = CHOLMOD_REAL, .dtype = CHOLMOD_DOUBLE,
                           .sorted = 1, .packed = 1};
  cholmod_dense load = {.nrow = size, .ncol = 1, .nzmax = size, .d = size, .x = readArray(file, size, sizeof(double)),
                        .xtype = CHOLMOD_REAL, .dtype = CHOLMOD_DOUBLE};

  cholmod_common common;
  cholmod_start(&common);
  common.supernodal = CHOLMOD_SUPERNODAL;
  common.nmethods = 1;
  const int orderings[] = {CHOLMOD_AMD, CHOLMOD_METIS, CHOLMOD_NESDIS};
  const char *names[] = {"AMD", "METIS", "NESDIS"};
  cholmod_factor *fastest = NULL;
  const char *name = NULL;
  double least = INFINITY;
  for (int k = 0; k < 3; k++) {
    common.method[0].ordering = orderings[k];
    cholmod_factor *factor = cholmod_analyze(&matrix, &common);
    require(factor != NULL, "the analysis failed");
    cholmod_factor *slower = factor;
    for (int repeat = 0; repeat < atoi(argv[3]); repeat++) {
      clock_t before = clock();
      require(cholmod_factorize(&matrix, factor, &common) && common.status == CHOLMOD_OK, "the factorisation failed");
      double seconds = (double)(clock() - before) / CLOCKS_PER_SEC;
      if (seconds >= least) continue;
      least = seconds;
      name = names[k];
      if (fastest != factor) slower = fastest;
      fastest = factor;
    }
    cholmod_free_factor(&slower, &common);
  }

  cholmod_dense *solution = cholmod_solve(CHOLMOD_A, fastest, &load, &common);
  file = fopen(argv[2], "wb");
  require(solution && file && fwrite(solution->x, sizeof(double), size, file) == size && fclose(file) == 0,
          "cannot write the solution");
  printf("%s %.6f\n", name, least);
  return 0;
}
