// libbraiding behind C functions, for the benchmarks to load if it is there.
#include <braiding.h>

#include <cstddef>
#include <cstdint>
#include <list>
#include <vector>

// Passes each factor to `take`, and returns the power of delta.
extern "C" long peer_normal_form(std::size_t n, const std::int32_t *letters, std::size_t count,
                                 void (*take)(void *, const std::int32_t *, std::size_t),
                                 void *data) {
    auto form =
        Braiding::LeftNormalForm(static_cast<int>(n), std::list<int>(letters, letters + count));
    const long deltas = form.front().front();
    form.pop_front();
    for (const auto &factor : form) {
        const std::vector<std::int32_t> word(factor.begin(), factor.end());
        take(data, word.data(), word.size());
    }
    return deltas;
}

extern "C" bool peer_is_conjugate(std::size_t n, const std::int32_t *first, std::size_t first_count,
                                  const std::int32_t *second, std::size_t second_count) {
    return !Braiding::ConjugatingBraid(static_cast<int>(n),
                                       std::list<int>(first, first + first_count),
                                       std::list<int>(second, second + second_count))
                .empty();
}
