#include "gwn/reference/sos/sdp.h"

#include <csdp/declarations.h>

#include <cstdlib>
#include <mutex>

// CSDP's way to be set up by a program is to replace this function. Its own reads a file in the working folder, and has
// the solver print its progress.
extern "C" void initparams(paramstruc* params, int* pprintlevel) {
    *params = {.axtol = 1e-9,
               .atytol = 1e-9,
               .objtol = 1e-9,
               .pinftol = 1e12,
               .dinftol = 1e12,
               .maxiter = 100,
               .minstepfrac = 0.9,
               .maxstepfrac = 0.97,
               .minstepp = 1e-8,
               .minstepd = 1e-8,
               .usexzgap = 1,
               .tweakgap = 0,
               .affine = 0,
               .perturbobj = 0,
               .fastmode = 0};
    *pprintlevel = 0;
}

namespace soapwire::gwn::sos {
namespace {

/// CSDP frees its problems itself, and counts from 1.
template <class Value>
Value* c_array(std::size_t count) {
    void* const memory = std::calloc(count + 1, sizeof(Value));
    if (memory == nullptr) {
        throw std::bad_alloc();
    }
    return static_cast<Value*>(memory);
}

/// The upper triangle, or null if it is all zero.
sparseblock* sparse_block(const Eigen::MatrixXd& matrix, int block, int constraint) {
    if (matrix.isZero(0)) {
        return nullptr;
    }
    auto* result = c_array<sparseblock>(0);
    result->blocknum = block;
    result->blocksize = static_cast<int>(matrix.rows());
    result->constraintnum = constraint;
    result->entries = c_array<double>(matrix.size());
    result->iindices = c_array<int>(matrix.size());
    result->jindices = c_array<int>(matrix.size());
    for (int i = 0; i < matrix.rows(); ++i) {
        for (int j = i; j < matrix.cols(); ++j) {
            const int entry = ++result->numentries;
            result->entries[entry] = matrix(i, j);
            result->iindices[entry] = i + 1;
            result->jindices[entry] = j + 1;
        }
    }
    return result;
}

}  // namespace

std::optional<Eigen::VectorXd> solve_sdp(const Eigen::VectorXd& cost, const std::vector<MatrixPencil>& pencils) {
    const int unknowns = static_cast<int>(cost.size());
    for (int i = 1; i <= unknowns; ++i) {
        // CSDP ends the process on such a problem.
        const auto is_unused = [&](const MatrixPencil& pencil) { return pencil[i].isZero(0); };
        const auto is_broken = [&](const MatrixPencil& pencil) { return !(pencil[0] + pencil[i]).allFinite(); };
        if (std::ranges::all_of(pencils, is_unused) || std::ranges::any_of(pencils, is_broken)) {
            return {};
        }
    }
    // This is CSDP's dual problem, with C = -A_0.
    blockmatrix constant{static_cast<int>(pencils.size()), c_array<blockrec>(pencils.size())};
    auto* const constraints = c_array<constraintmatrix>(unknowns);
    auto* const costs = c_array<double>(unknowns);
    std::copy(cost.begin(), cost.end(), costs + 1);
    int size = 0;
    for (int block = constant.nblocks; block >= 1; --block) {
        const MatrixPencil& pencil = pencils[block - 1];
        const int side = static_cast<int>(pencil[0].rows());
        size += side;
        constant.blocks[block] = {{.mat = c_array<double>(pencil[0].size())}, MATRIX, side};
        Eigen::Map<Eigen::MatrixXd>(constant.blocks[block].data.mat, side, side) =
            -(pencil[0] + pencil[0].transpose()) / 2;
        for (int i = 1; i <= unknowns; ++i) {
            if (sparseblock* const entries = sparse_block(pencil[i], block, i)) {
                entries->next = constraints[i].blocks;
                constraints[i].blocks = entries;
            }
        }
    }
    static std::mutex turn;
    const std::scoped_lock lock(turn);
    blockmatrix primal{};
    blockmatrix slack{};
    double* dual = nullptr;
    double primal_value = 0;
    double dual_value = 0;
    initsoln(size, unknowns, constant, costs, constraints, &primal, &dual, &slack);
    const int status =
        easy_sdp(size, unknowns, constant, costs, constraints, 0, &primal, &dual, &slack, &primal_value, &dual_value);
    const Eigen::VectorXd solution = Eigen::Map<Eigen::VectorXd>(dual + 1, unknowns);
    free_prob(size, unknowns, constant, costs, constraints, primal, dual, slack);
    // 1 and 2 mean infeasible. Any other trouble still leaves an answer if the two problems' values have met.
    const bool is_solved = status != 1 && status != 2 && std::abs(primal_value - dual_value) < 1e-4;
    return is_solved && solution.allFinite() ? std::optional(solution) : std::nullopt;
}

}  // namespace soapwire::gwn::sos
