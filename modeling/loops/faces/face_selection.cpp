#include "modeling/loops/faces/face_selection.h"

#include <glpk.h>

#include <exception>
#include <map>
#include <memory>

namespace soapwire {
namespace {

/// In the units of FaceOption::cost: for each face that an edge lacks, and for an edge between two faces in one plane.
constexpr double missing_face_cost = 10;
constexpr double level_edge_cost = 3;
/// The search takes the best that it has after this many subproblems, and fewer of a program with more variables than
/// the second number. A limit on time would make results vary.
constexpr int most_subproblems = 2000;
constexpr int small_program = 2000;

class IntegerProgram {
public:
    IntegerProgram() { glp_term_out(GLP_OFF); }

    /// Adds a variable from 0 to `most`, and returns its number, from 1.
    int add_variable(double cost, double most, bool is_whole) {
        const int column = glp_add_cols(problem_.get(), 1);
        glp_set_col_bnds(problem_.get(), column, GLP_DB, 0, most);
        glp_set_col_kind(problem_.get(), column, is_whole ? GLP_IV : GLP_CV);
        glp_set_obj_coef(problem_.get(), column, cost);
        return column;
    }

    /// Requires a sum of variables times factors to equal `bound`, or only not to exceed it.
    void add_constraint(const std::map<int, double>& terms, double bound, bool is_equal) {
        std::vector<int> columns{0};
        std::vector<double> factors{0};
        for (const auto& [column, factor] : terms) {
            columns.push_back(column);
            factors.push_back(factor);
        }
        const int row = glp_add_rows(problem_.get(), 1);
        glp_set_row_bnds(problem_.get(), row, is_equal ? GLP_FX : GLP_UP, bound, bound);
        glp_set_mat_row(problem_.get(), row, static_cast<int>(terms.size()), columns.data(), factors.data());
    }

    /// Returns whether it found a solution.
    bool minimise(const Checkpoint& checkpoint) {
        struct Watch {
            const Checkpoint& checkpoint;
            int most;
            std::exception_ptr cancelled;
        };
        const int variables = glp_get_num_cols(problem_.get());
        Watch watch{checkpoint, most_subproblems * small_program / std::max(variables, small_program), {}};
        glp_iocp settings{};
        glp_init_iocp(&settings);
        settings.presolve = GLP_ON;
        settings.msg_lev = GLP_MSG_OFF;
        // The better rule for branching takes time in the square of the program's size.
        settings.br_tech = variables > small_program ? GLP_BR_MFV : GLP_BR_DTH;
        settings.cb_info = &watch;
        // No exception may pass through GLPK, which is written in C.
        settings.cb_func = [](glp_tree* tree, void* info) {
            Watch& own = *static_cast<Watch*>(info);
            int subproblems = 0;
            glp_ios_tree_size(tree, nullptr, nullptr, &subproblems);
            try {
                own.checkpoint();
            } catch (...) {
                own.cancelled = std::current_exception();
            }
            if (own.cancelled || subproblems > own.most) {
                glp_ios_terminate(tree);
            }
        };
        glp_intopt(problem_.get(), &settings);
        if (watch.cancelled) {
            std::rethrow_exception(watch.cancelled);
        }
        return glp_mip_status(problem_.get()) == GLP_OPT || glp_mip_status(problem_.get()) == GLP_FEAS;
    }

    double value(int variable) const { return glp_mip_col_val(problem_.get(), variable); }

private:
    std::unique_ptr<glp_prob, void (*)(glp_prob*)> problem_{glp_create_prob(), glp_delete_prob};
};

}  // namespace

std::vector<bool> select_faces(const std::vector<FaceOption>& options, std::size_t edge_count,
                               const Checkpoint& checkpoint) {
    IntegerProgram program;
    std::vector<std::map<int, double>> along(edge_count);
    for (const FaceOption& option : options) {
        const int variable = program.add_variable(option.cost, 1, true);
        for (const std::size_t edge : option.edges) {
            ++along[edge][variable];
        }
    }
    for (std::map<int, double>& terms : along) {
        std::map<std::size_t, std::map<int, double>> by_plane;
        for (const auto& [variable, factor] : terms) {
            by_plane[options[variable - 1].plane][variable] = 1;
        }
        for (auto& [plane, level] : by_plane) {
            if (plane > 0 && level.size() > 1) {
                level[program.add_variable(level_edge_cost, 1, false)] = -1;
                program.add_constraint(level, 1, false);
            }
        }
        terms[program.add_variable(missing_face_cost, 2, false)] = 1;
        program.add_constraint(terms, 2, true);
    }
    std::vector<bool> is_picked(options.size());
    const bool is_solved = !options.empty() && program.minimise(checkpoint);
    for (std::size_t i = 0; is_solved && i < options.size(); ++i) {
        is_picked[i] = program.value(static_cast<int>(i) + 1) > 0.5;
    }
    return is_picked;
}

}  // namespace soapwire
