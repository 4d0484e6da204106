package syntax

import (
	"html"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/cliquechain/cliquechain/pkg/graphio/internal/text"
)

var entityPattern = regexp.MustCompile(`&#?\w{1,32};`)

func decodeEntities(s string) string {
	if !strings.Contains(s, "&") {
		return s
	}
	return entityPattern.ReplaceAllStringFunc(s, func(entity string) string {
		// HTML would read the numbers 128 to 159 as Windows-1252.
		if code, ok := text.Natural(strings.Trim(entity, "&#;")); ok && entity[1] == '#' && 0 < code && code <= utf8.MaxRune {
			return string(rune(code))
		}
		return html.UnescapeString(entity)
	})
}

var escapeXML = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "'", "&apos;",
	"\t", "&#9;", "\n", "&#10;", "\r", "&#13;").Replace
