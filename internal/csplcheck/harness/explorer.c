/* Explores the net of a CSPL file through its callbacks, and prints each marking as a line of JSON.
   It is strict: whatever SPNP might refuse, or might read in another way, ends the run. */
#define _GNU_SOURCE
#include <ctype.h>
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "user.h"

enum { MAX_NAME = 20, MAX_NODES = 8192, MAX_MARKINGS = 1000000 };
enum arc_kind { INPUT, OUTPUT, INHIBITOR };

struct arc {
  enum arc_kind kind;
  int place, constant;
  int_function *variable;
  struct arc *next;
};

struct node {
  int is_place, place;
  int immediate, priority;
  double constant;
  real_function *variable;
  int_function *guard;
  struct arc *arcs;
};

struct marking {
  int number, tokens[];
};

static struct node *transitions[MAX_NODES];
static real_function *rewards[MAX_NODES];
static struct marking *markings[MAX_MARKINGS];
static int place_count, transition_count, reward_count, marking_count, solution_count;
static int initial[MAX_NODES], *current;
static int_function *goes_on;

static void require(int holds, const char *what, const char *name) {
  if (!holds) {
    fprintf(stderr, "%s %s\n", what, name);
    exit(1);
  }
}

static struct node *declare(char *name) {
  require(strlen(name) <= MAX_NAME && isalpha(name[0]), "unsafe name", name);
  for (char *c = name; *c; c++) require(isalnum(*c) || *c == '_', "unsafe name", name);
  require(place_count + transition_count < MAX_NODES, "too many nodes at", name);
  struct node *node = calloc(1, sizeof *node);
  require(hsearch((ENTRY){name, node}, ENTER)->data == node, "repeated name", name);
  return node;
}

static struct node *find(char *name, int is_place) {
  ENTRY *entry = hsearch((ENTRY){name, NULL}, FIND);
  require(entry && ((struct node *) entry->data)->is_place == is_place, "undeclared", name);
  return entry->data;
}

static struct node *add_transition(char *t) {
  struct node *node = declare(t);
  return transitions[transition_count++] = node;
}

static void add_arc(enum arc_kind kind, char *t, char *p, int constant, int_function *variable) {
  struct node *node = find(t, 0);
  struct arc *arc = malloc(sizeof *arc);
  *arc = (struct arc){kind, find(p, 1)->place, constant, variable, node->arcs};
  require(variable || constant > 0, "an arc without tokens on", t);
  for (struct arc *a = node->arcs; a; a = a->next)
    require(a->kind != kind || a->place != arc->place, "parallel arcs on", t);
  node->arcs = arc;
}

void place(char *p) { *declare(p) = (struct node){.is_place = 1, .place = place_count++}; }
void init(char *p, int tokens) { initial[find(p, 1)->place] = tokens; }
int mark(char *p) { return current[find(p, 1)->place]; }
void rateval(char *t, double rate) { add_transition(t)->constant = rate; }
void ratefun(char *t, real_function *rate) { add_transition(t)->variable = rate; }
void imm(char *t) { add_transition(t)->immediate = 1; }
void priority(char *t, int level) { find(t, 0)->priority = level; }
void probval(char *t, double weight) { find(t, 0)->constant = weight; }
void probfun(char *t, real_function *weight) { find(t, 0)->variable = weight; }
void guard(char *t, int_function *condition) { find(t, 0)->guard = condition; }
void halting_condition(int_function *condition) { goes_on = condition; }
void iarc(char *t, char *p) { miarc(t, p, 1); }
void oarc(char *t, char *p) { moarc(t, p, 1); }
void harc(char *t, char *p) { mharc(t, p, 1); }
void miarc(char *t, char *p, int m) { add_arc(INPUT, t, p, m, NULL); }
void moarc(char *t, char *p, int m) { add_arc(OUTPUT, t, p, m, NULL); }
void mharc(char *t, char *p, int m) { add_arc(INHIBITOR, t, p, m, NULL); }
void viarc(char *t, char *p, int_function *m) { add_arc(INPUT, t, p, 0, m); }
void voarc(char *t, char *p, int_function *m) { add_arc(OUTPUT, t, p, 0, m); }

/* Nothing is solved: the rewards asked for after the first solve are printed with each marking. */
void solve(double time) { solution_count++; }
void pr_expected(char *label, real_function *reward) {
  require(solution_count > 0 && reward_count < MAX_NODES, "misplaced measure", label);
  if (solution_count == 1) rewards[reward_count++] = reward;
}
void pr_mtta(char *label) { require(solution_count > 0, "misplaced measure", label); }
void iopt(enum int_option option, int value) {}
void fopt(enum real_option option, double value) {}
void pr_std_average(void) {}
void pr_net_info(void) {}
void pr_rg_info(void) {}

static int multiplicity(struct arc *arc) { return arc->variable ? arc->variable() : arc->constant; }

static int has_concession(struct node *t) {
  require(t->immediate == (t->priority >= 1), "a priority that is missing or misplaced", "");
  if (t->guard && !t->guard()) return 0;
  for (struct arc *a = t->arcs; a; a = a->next) {
    if (a->kind == INPUT && current[a->place] < multiplicity(a)) return 0;
    if (a->kind == INHIBITOR && current[a->place] >= multiplicity(a)) return 0;
  }
  return 1;
}

static int compare(const void *a, const void *b) {
  return memcmp(((struct marking *) a)->tokens, ((struct marking *) b)->tokens, place_count * sizeof(int));
}

static int number_of(int *tokens) {
  static void *tree;
  struct marking *m = malloc(sizeof *m + place_count * sizeof(int));
  m->number = marking_count;
  memcpy(m->tokens, tokens, place_count * sizeof(int));
  struct marking *known = *(struct marking **) tsearch(m, &tree, compare);
  if (known == m) {
    require(marking_count < MAX_MARKINGS, "too many markings", "");
    markings[marking_count++] = m;
  } else {
    free(m);
  }
  return known->number;
}

static int fire(struct node *t) {
  int next[MAX_NODES];
  memcpy(next, current, place_count * sizeof(int));
  for (struct arc *a = t->arcs; a; a = a->next) {
    require(multiplicity(a) >= 0, "a negative multiplicity", "");
    if (a->kind != INHIBITOR) next[a->place] += a->kind == INPUT ? -multiplicity(a) : multiplicity(a);
  }
  return number_of(next);
}

static void print_firings(int level) {
  for (int i = 0, printed = 0; i < transition_count; i++) {
    struct node *t = transitions[i];
    if (t->priority != level || !has_concession(t)) continue;
    double rate = t->variable ? t->variable() : t->constant;
    require(rate > 0, "an enabled transition without a positive rate or weight", "");
    printf("%s\"%d\":{\"To\":%d,\"Rate\":%.17g}", printed++ ? "," : "", i, fire(t), rate);
  }
}

static void visit(void) {
  int level = 0, halted = goes_on && !goes_on();
  for (int i = 0; i < transition_count; i++)
    if (has_concession(transitions[i]) && transitions[i]->priority > level) level = transitions[i]->priority;
  require(assert() == RES_NOERR, "a marking that assert refuses", "");
  require(!halted || level == 0, "a halt in a vanishing marking", "");
  printf("{\"Vanishing\":%s,\"Tokens\":[", level ? "true" : "false");
  for (int i = 0; i < place_count; i++) printf("%s%d", i ? "," : "", current[i]);
  printf("],\"Rewards\":[");
  for (int i = 0; i < reward_count && level == 0; i++) printf("%s%.17g", i ? "," : "", rewards[i]());
  printf("],\"Firings\":{");
  if (!halted) print_firings(level);
  printf("}}\n");
}

int main(void) {
  hcreate(4 * MAX_NODES);
  options();
  net();
  ac_init();
  ac_reach();
  ac_final();
  number_of(initial);
  for (int i = 0; i < marking_count; i++) {
    current = markings[i]->tokens;
    visit();
  }
  return 0;
}
