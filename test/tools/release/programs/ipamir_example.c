#include <ratchet/ipamir.h>

#include <stdio.h>

int main(void) {
    void* solver = ipamir_init();
    ipamir_add_hard(solver, 1);
    ipamir_add_hard(solver, 2);
    ipamir_add_hard(solver, 0);
    ipamir_add_soft_lit(solver, 1, 3);
    ipamir_add_soft_lit(solver, 2, 5);
    ipamir_assume(solver, -1);
    const int code = ipamir_solve(solver);
    printf("%d %d %d\n", code, (int)ipamir_val_obj(solver), ipamir_val_lit(solver, 2));
    ipamir_release(solver);
    return 0;
}
