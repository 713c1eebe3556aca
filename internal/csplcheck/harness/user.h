/* Our stand-in for the header of SPNP. It declares only what package cspl writes. */

enum { RES_ERROR, RES_NOERR };

enum int_option {
  IOP_MC, IOP_SSMETHOD, IOP_TSMETHOD, IOP_ITERATIONS, IOP_ELIMINATION, IOP_SSDETECT, IOP_CUMULATIVE,
  IOP_OK_TRANS_M0, IOP_OK_VAN_M0, IOP_OK_ABSMARK, IOP_OK_VANLOOP, IOP_SENSITIVITY, IOP_DEBUG, IOP_USENAME,
  IOP_SIMULATION, IOP_PR_MERG_MARK, IOP_PR_RGRAPH, IOP_PR_FULL_MARK, IOP_PR_MC, IOP_PR_DERMC, IOP_PR_PROB,
  IOP_PR_PROBDTMC, IOP_PR_DOT, IOP_PR_RSET, IOP_PR_MARK_ORDER, IOP_PR_MC_ORDER
};
enum real_option { FOP_PRECISION, FOP_SSPRES, FOP_ABS_RET_M0 };
enum {
  VAL_NO, VAL_YES, VAL_TAN, VAL_CTMC, VAL_DTMC, VAL_SSSOR, VAL_GASEI, VAL_POWER, VAL_FOXUNIF, VAL_TSUNIF,
  VAL_REDONTHEFLY, VAL_REDAFTERRG, VAL_REDNEVER, VAL_CANONIC, VAL_LEXICAL, VAL_MATRIX, VAL_FROMTO, VAL_TOFROM
};

typedef int int_function(void);
typedef double real_function(void);

void iopt(enum int_option option, int value);
void fopt(enum real_option option, double value);

void place(char *p);
void init(char *p, int tokens);
int mark(char *p);

void rateval(char *t, double rate);
void ratefun(char *t, real_function *rate);
void imm(char *t);
void priority(char *t, int level);
void probval(char *t, double weight);
void probfun(char *t, real_function *weight);
void guard(char *t, int_function *condition);
void halting_condition(int_function *goes_on);

void iarc(char *t, char *p);
void oarc(char *t, char *p);
void harc(char *t, char *p);
void miarc(char *t, char *p, int multiplicity);
void moarc(char *t, char *p, int multiplicity);
void mharc(char *t, char *p, int multiplicity);
void viarc(char *t, char *p, int_function *multiplicity);
void voarc(char *t, char *p, int_function *multiplicity);

void solve(double time);
void pr_expected(char *label, real_function *reward);
void pr_mtta(char *label);
void pr_std_average(void);
void pr_net_info(void);
void pr_rg_info(void);

/* The CSPL file defines these. */
void options(void);
void net(void);
int assert(void);
void ac_init(void);
void ac_reach(void);
void ac_final(void);
