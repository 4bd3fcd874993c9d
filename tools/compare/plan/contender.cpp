#include "tools/compare/plan/contender.hpp"

#include "parsers/output/escape.hpp"
#include "tools/compare/plan/instances.hpp"
#include "tools/compare/plan/words.hpp"

#include <poll.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <sstream>
#include <stdexcept>
#include <utility>

namespace ratchet::cli::comparing {

namespace {

/// Still this build if the file is replaced while the comparison runs.
constexpr const char* own_executable = "/proc/self/exe";
/// In the order of Dialect's enumerators.
constexpr auto file_marks = std::to_array<std::string_view>({"{}", "{strict}", "{modern}"});
constexpr std::string_view seed_mark = "{seed}";
/// These would change the limits, the output or the instance, which must be the same for every contender.
constexpr auto reserved_options = std::to_array<std::string_view>(
    {"--time-limit", "--memory-limit", "--format", "--json", "--help", "-h", "--version", "--"});

std::string replace_all(std::string text, std::string_view mark, const std::string& value) {
    for (std::size_t at = text.find(mark); at != std::string::npos; at = text.find(mark, at + value.size())) {
        text.replace(at, mark.size(), value);
    }
    return text;
}

/// The program's own path while that still holds this build, so that `top` shows its name.
std::string path_to_self() {
    std::error_code error;
    const std::filesystem::path path = std::filesystem::read_symlink(own_executable, error);
    return std::filesystem::equivalent(path, own_executable, error) ? path.string() : own_executable;
}

Contender from_definition(std::string_view definition) {
    const std::size_t equals = definition.find('=');
    if (equals == 0 || equals == std::string_view::npos || definition.starts_with('-')) {
        throw std::runtime_error("it must start with a name and '='");
    }
    Contender contender;
    contender.name = stored_name(definition.substr(0, equals));
    contender.words = split_words(definition.substr(equals + 1));
    return contender;
}

/// Asks solve itself, so that every option it has, or gains, is known here. It reads its options before
/// its file, and only a complaint about the options opens with the program's name.
void require_valid_options(const std::vector<std::string>& options) {
    Command command{own_executable, {"ratchet", "solve"}};
    command.words.insert(command.words.end(), options.begin(), options.end());
    command.words.insert(command.words.end(), {"--", "/dev/null/INSTANCE"});
    Child child = spawn(command);
    std::string complaint;
    while (child.errors.number() >= 0) {
        pollfd readable{.fd = child.errors.number(), .events = POLLIN, .revents = 0};
        poll(&readable, 1, -1);
        complaint += read_block(child.errors);
    }
    waitpid(child.id, nullptr, 0);
    if (constexpr std::string_view opening = "ratchet: "; complaint.starts_with(opening)) {
        throw std::runtime_error(complaint.substr(opening.size(), complaint.find('\n') - opening.size()));
    }
}

Contender as_ratchet(Contender contender) {
    const std::vector<std::string>& words = contender.words;
    for (std::size_t index = 0; index < words.size(); ++index) {
        const std::string option = words[index].substr(0, words[index].find('='));
        if (std::count(reserved_options.begin(), reserved_options.end(), option) > 0) {
            throw std::runtime_error(option + " cannot differ between the solvers of a comparison");
        }
        if (option == "--seed" && (words[index] != option || index + 1 < words.size())) {
            const std::string value =
                words[index] == option ? words[index + 1] : words[index].substr(option.size() + 1);
            contender.first_seed = std::strtoull(value.c_str(), nullptr, 10);
        }
    }
    require_valid_options(words);
    contender.build = fingerprint_of(own_executable);
    return contender;
}

bool is_executable(const std::string& path) {
    struct stat status {};
    return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode) && access(path.c_str(), X_OK) == 0;
}

std::string find_executable(const std::string& program) {
    if (program.find('/') != std::string::npos) {
        if (!is_executable(program)) {
            throw std::runtime_error("'" + printable(program) + "' is not an executable file");
        }
        return program;
    }
    const char* const search_path = std::getenv("PATH");
    std::istringstream folders(search_path != nullptr ? search_path : "/usr/bin:/bin");
    for (std::string folder; std::getline(folders, folder, ':');) {
        if (std::string path = (folder.empty() ? "." : folder) + '/' + program; is_executable(path)) {
            return path;
        }
    }
    throw std::runtime_error("'" + printable(program) + "' is not on the PATH");
}

Dialect dialect_marked_in(const std::vector<std::string>& words) {
    std::vector<Dialect> marked;
    for (std::size_t index = 0; index < file_marks.size(); ++index) {
        const auto has_mark = [&](const std::string& word) {
            return word.find(file_marks[index]) != std::string::npos;
        };
        if (std::any_of(words.begin(), words.end(), has_mark)) {
            marked.push_back(static_cast<Dialect>(index));
        }
    }
    if (marked.size() != 1) {
        throw std::runtime_error(marked.empty() ? "the command needs {} where the file goes, or {strict} or {modern}"
                                                : "the command may have only one of {}, {strict} and {modern}");
    }
    return marked.front();
}

} // namespace

std::string Contender::description() const {
    if (is_peer) {
        return printable(join_words(words));
    }
    return printable(words.empty() ? "ratchet solve" : "ratchet solve " + join_words(words));
}

Command Contender::command(const std::string& file, std::uint64_t seed) const {
    Command result{is_peer ? executable : path_to_self(), {}};
    if (is_peer) {
        const std::string_view file_mark = file_marks.at(static_cast<std::size_t>(dialect));
        for (const std::string& word : words) {
            result.words.push_back(replace_all(replace_all(word, seed_mark, std::to_string(seed)), file_mark, file));
        }
    } else {
        result.words = {"ratchet", "solve"};
        result.words.insert(result.words.end(), words.begin(), words.end());
        result.words.insert(result.words.end(), {"--seed", std::to_string(first_seed + seed), "--", file});
    }
    return result;
}

Contender mode_contender(const std::string& mode) {
    Contender contender;
    contender.name = mode;
    contender.words = {"--mode", mode};
    return as_ratchet(std::move(contender));
}

Contender config_contender(std::string_view definition) {
    return as_ratchet(from_definition(definition));
}

Contender peer_contender(std::string_view definition) {
    Contender contender = from_definition(definition);
    contender.dialect = dialect_marked_in(contender.words);
    contender.is_peer = true;
    contender.executable = find_executable(contender.words.front());
    contender.build = fingerprint_of(contender.executable);
    return contender;
}

} // namespace ratchet::cli::comparing
