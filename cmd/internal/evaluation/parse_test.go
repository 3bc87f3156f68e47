package evaluation

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

func TestAValuationsFileIsReadAsPeopleSaveIt(t *testing.T) {
	for name, content := range map[string]string{
		"lines":   "a = 1/2\r\nb = 1\r\n",
		"old Mac": "a=0.5\rb=1\r",
		"mark":    "\ufeff{\"a\": 0.5, \"b\": \"1\"}",
		"UTF-16":  "\xff\xfea\x00=\x001\x00/\x002\x00,\x00b\x00=\x001\x00",
	} {
		path := filepath.Join(t.TempDir(), "model")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		if got, err := ReadValuation("@" + path); err != nil || fmt.Sprint(got) != "map[a:1/2 b:1]" {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}

func FuzzParseValuation(f *testing.F) {
	for _, text := range []string{"a=1/2,b=1", `"x\", y" = (1/2)^(1/2) ≈ 0.7071`, `{"a":0.1}`, "a=0,5", `"\`} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		valuation, err := ParseValuation(text)
		if (valuation == nil) == (err == nil) {
			t.Errorf("%q gives %v and %v", text, valuation, err)
		}
	})
}
