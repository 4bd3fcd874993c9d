#include "parsers/logic/smt_terms.hpp"

namespace ratchet {

namespace {
using Kind = SmtToken::Kind;
} // namespace

Lit SmtTerms::read(std::vector<SmtToken> names, std::vector<Lit> values) {
    names_ = std::move(names);
    values_ = std::move(values);
    bind(0, 0);
    Lit value;
    while (!value.exists() || !frames_.empty()) {
        value = value.exists() ? hand_to_frame(value) : begin_term();
    }
    unbind(0);
    return value;
}

Lit SmtTerms::begin_term() {
    const SmtToken token = tokens_.take();
    if (token.kind == Kind::symbol) {
        const auto local = locals_.find(token.text);
        return local != locals_.end() ? local->second.back().first : functions_.apply(token, {});
    }
    if (token.kind == Kind::numeral || token.kind == Kind::string || token.kind == Kind::other_constant) {
        tokens_.fail(token, "the constant " + quote(token.text) + " is not part of QF_UF");
    }
    if (token.kind != Kind::open) {
        tokens_.fail_expecting(token, "a term");
    }
    SmtToken head = tokens_.take();
    if (head.kind == Kind::open) {
        functions_.require_known(tokens_.take(Kind::symbol, "a function"));
    }
    if (head.kind != Kind::symbol) {
        tokens_.fail_expecting(head, "a function");
    }
    Frame& frame = frames_.emplace_back(Frame{Frame::Awaits::argument, std::move(head), values_.size(), names_.size()});
    if (frame.head.is("let")) {
        frame.awaits = Frame::Awaits::binding;
        tokens_.open();
        begin_binding();
    } else if (frame.head.is("!")) {
        frame.awaits = Frame::Awaits::annotated_term;
    } else if (locals_.contains(frame.head.text)) {
        tokens_.fail(frame.head, quote(frame.head.text) + " is a variable here, and takes no arguments");
    } else {
        functions_.require_known(frame.head);
    }
    return {};
}

Lit SmtTerms::hand_to_frame(Lit value) {
    Frame& frame = frames_.back();
    switch (frame.awaits) {
    case Frame::Awaits::argument:
        values_.push_back(value);
        if (!tokens_.closes()) {
            return {};
        }
        value = functions_.apply(frame.head,
                                 {values_.begin() + static_cast<std::ptrdiff_t>(frame.first_value), values_.end()});
        values_.resize(frame.first_value);
        break;
    case Frame::Awaits::binding:
        values_.push_back(value);
        tokens_.close();
        if (tokens_.closes()) {
            bind(frame.first_name, frame.first_value);
            frame.awaits = Frame::Awaits::body;
        } else {
            begin_binding();
        }
        return {};
    case Frame::Awaits::body:
        tokens_.close();
        unbind(frame.first_name);
        break;
    case Frame::Awaits::annotated_term:
        read_attributes(value);
        break;
    }
    frames_.pop_back();
    return value;
}

void SmtTerms::begin_binding() {
    tokens_.open();
    names_.push_back(tokens_.take(Kind::symbol, "a variable"));
}

/// All at once, since no value of a `let` may see its other names.
void SmtTerms::bind(std::size_t first_name, std::size_t first_value) {
    for (std::size_t place = first_name; place < names_.size(); ++place) {
        auto& meanings = locals_[names_[place].text];
        if (!meanings.empty() && meanings.back().second >= first_name) {
            tokens_.fail(names_[place], quote(names_[place].text) + " is bound twice");
        }
        meanings.emplace_back(values_[first_value + place - first_name], place);
    }
    values_.resize(first_value);
}

void SmtTerms::unbind(std::size_t first_name) {
    for (; names_.size() > first_name; names_.pop_back()) {
        const auto local = locals_.find(names_.back().text);
        local->second.pop_back();
        if (local->second.empty()) {
            locals_.erase(local);
        }
    }
}

void SmtTerms::read_attributes(Lit value) {
    do {
        if (const SmtToken keyword = tokens_.take(Kind::keyword, "an attribute"); keyword.text != ":named") {
            tokens_.fail(keyword, "the attribute " + quote(keyword.text) + " is not supported");
        }
        functions_.define(tokens_.take(Kind::symbol, "a name"), {}, value);
    } while (!tokens_.closes());
}

} // namespace ratchet
