package syntax

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cliquechain/cliquechain/pkg/graphio/internal/text"
)

// The kinds of token in DOT, besides punctuation, which stands for itself.
const (
	dotEnd    = 0
	dotWord   = 'w'
	dotString = 's'
	dotHTML   = 'h'
	dotLine   = '-'
	dotArrow  = '>'
)

// dotLexer holds the current token. After a fault, that is the end.
type dotLexer struct {
	source    string
	start, at int // the token's bounds
	kind      byte
	// text is a word, or what is between quotes or angle brackets, still escaped.
	text string
	err  error
}

func (l *dotLexer) fail(err error) {
	if l.err == nil {
		l.err = text.At(text.LineAt(l.source, l.start), err)
	}
	l.kind, l.at = dotEnd, len(l.source)
}

func (l *dotLexer) unexpected(wanted string) {
	if l.kind == dotEnd {
		l.fail(fmt.Errorf("the file ends where %s should be; it may be cut short", wanted))
		return
	}
	l.fail(fmt.Errorf("found %s where %s should be", text.Quote(l.source[l.start:l.at]), wanted))
}

// accept moves on if the token is of the given kind.
func (l *dotLexer) accept(kind byte) bool {
	if l.kind != kind {
		return false
	}
	l.next()
	return true
}

func (l *dotLexer) atKeyword(keyword string) bool {
	return l.kind == dotWord && strings.EqualFold(l.text, keyword)
}

func (l *dotLexer) acceptKeyword(keyword string) bool {
	return l.atKeyword(keyword) && l.accept(dotWord)
}

func (l *dotLexer) atID() bool { return l.kind == dotWord || l.kind == dotString || l.kind == dotHTML }

// id takes a word, or strings joined by plus signs.
func (l *dotLexer) id() string {
	if !l.atID() {
		l.unexpected("a name")
		return ""
	}
	first := l.text
	if l.next(); l.kind != '+' {
		return first
	}
	parts := []string{first}
	for l.accept('+') {
		parts = append(parts, l.text)
		if !l.accept(dotString) {
			l.unexpected("a string")
		}
	}
	return strings.Join(parts, "")
}

func (l *dotLexer) next() {
	rest := skipDOTComments(l.source[l.at:])
	l.start = len(l.source) - len(rest)
	size := 1
	switch {
	case rest == "":
		l.kind, size = dotEnd, 0
	case strings.HasPrefix(rest, "--"), strings.HasPrefix(rest, "->"):
		l.kind, size = rest[1], 2
	case strings.IndexByte("{}[];,=:+", rest[0]) >= 0:
		l.kind = rest[0]
	case rest[0] == '"' || rest[0] == '<':
		if size = enclosedSize(rest); size == 0 {
			l.fail(errors.New("a quote or an angle bracket is opened and never closed"))
			return
		}
		if l.kind, l.text = dotString, rest[1:size-1]; rest[0] == '<' {
			l.kind = dotHTML
		}
	case inDOTWord(rest[0]) || len(rest) > 1 && rest[0] == '-' && (rest[1] == '.' || rest[1]-'0' <= 9):
		for size < len(rest) && inDOTWord(rest[size]) {
			size++
		}
		if size+1 < len(rest) && rest[size] == '-' && inDOTWord(rest[size+1]) {
			l.fail(fmt.Errorf("a name that begins %s needs quotes", text.Quote(rest[:size+1])))
			return
		}
		l.kind, l.text = dotWord, rest[:size]
	default:
		l.fail(fmt.Errorf("%s is not DOT", text.Quote(text.FirstLine(rest))))
		return
	}
	l.at = l.start + size
}

func inDOTWord(c byte) bool {
	return (c|0x20)-'a' < 26 || c-'0' <= 9 || c == '_' || c == '.' || c >= 0x80
}

func skipDOTComments(s string) string {
	for s != "" {
		switch {
		case s[0] <= ' ':
			s = s[1:]
		case s[0] == '#' || strings.HasPrefix(s, "//"):
			s = s[len(text.FirstLine(s)):]
		case strings.HasPrefix(s, "/*"):
			_, s, _ = strings.Cut(s[2:], "*/")
		default:
			return s
		}
	}
	return s
}

// enclosedSize measures a quoted or an HTML string, or returns 0 if it never ends.
func enclosedSize(s string) int {
	quoted, depth := s[0] == '"', 1
	for i := 1; i < len(s); i++ {
		switch c := s[i]; {
		case quoted && c == '\\':
			i++
		case !quoted && c == '<':
			depth++
		case quoted && c == '"', !quoted && c == '>':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}
