package highs

import (
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

//go:embed highs.cjs
var script string

// Find returns the HiGHS that a setting names, or nil if there is none to use.
//
// "none" is none. Other text is a command: a path, or a command line with quotes. The empty setting
// tries highs on PATH, then the script that an editor plugin names in PDDL_SHIELD_HIGHS_SCRIPT and
// PDDL_SHIELD_NODE, then the npm package.
func Find(setting string) (*Solver, error) {
	setting = strings.TrimSpace(setting)
	switch setting {
	case "none":
		return nil, nil
	case "":
		return findInstalled(), nil
	}
	if path, err := lookPath(setting); err == nil {
		return &Solver{command: []string{path}, isNamed: true}, nil
	}
	command, err := splitCommand(setting)
	if err == nil {
		command[0], err = lookPath(command[0])
	}
	if err != nil {
		return nil, fmt.Errorf("cannot use %q as HiGHS: %w", setting, err)
	}
	// HiGHS runs in a temporary folder, where a relative path would mean nothing.
	for i, argument := range command {
		if absolute, err := filepath.Abs(argument); err == nil && isFile(absolute) {
			command[i] = absolute
		}
	}
	return &Solver{command: command, isNamed: true}, nil
}

func lookPath(name string) (string, error) {
	path, err := exec.LookPath(name)
	if err != nil {
		return "", err
	}
	return filepath.Abs(path)
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

var (
	quotedPart  = regexp.MustCompile(`"[^"]*"|'[^']*'`)
	commandWord = regexp.MustCompile(`(?:"[^"]*"|'[^']*'|[^\s"'])+`)
)

// splitCommand splits at spaces outside quotes. A backslash escapes nothing, since Windows paths hold them.
func splitCommand(line string) ([]string, error) {
	if rest := quotedPart.ReplaceAllString(line, ""); strings.ContainsAny(rest, `"'`) {
		return nil, fmt.Errorf("a quote is not closed")
	}
	words := commandWord.FindAllString(line, -1)
	for i, word := range words {
		words[i] = quotedPart.ReplaceAllStringFunc(word, func(part string) string { return part[1 : len(part)-1] })
	}
	return words, nil
}

func findInstalled() *Solver {
	if path, err := lookPath("highs"); err == nil {
		return &Solver{command: []string{path}}
	}
	if script, node := os.Getenv("PDDL_SHIELD_HIGHS_SCRIPT"), os.Getenv("PDDL_SHIELD_NODE"); script != "" && node != "" {
		return &Solver{command: []string{node, script}, env: []string{"ELECTRON_RUN_AS_NODE=1"}}
	}
	node, err := lookPath("node")
	if err != nil {
		return nil
	}
	for _, folder := range slices.Concat(filepath.SplitList(os.Getenv("NODE_PATH")), foldersAboveExecutable(), globalFolders(node)) {
		// A relative folder would run code from the checkout being checked.
		if pkg := filepath.Join(folder, "highs"); filepath.IsAbs(pkg) && isFile(filepath.Join(pkg, "package.json")) {
			return &Solver{command: []string{node, "highs.cjs"}, files: map[string]string{
				"highs.cjs": script,
				// Without this Node would first search the folders above the temporary one, where anyone may write.
				"node_modules/highs.js": "module.exports = require(" + strconv.Quote(pkg) + ");\n",
			}}
		}
	}
	return nil
}

func foldersAboveExecutable() (folders []string) {
	path, err := os.Executable()
	if err != nil {
		return nil
	}
	for path != filepath.Dir(path) {
		path = filepath.Dir(path)
		folders = append(folders, filepath.Join(path, "node_modules"))
	}
	return folders
}

var prefixSetting = regexp.MustCompile(`(?m)^prefix\s*=\s*(.*\S)`)

// globalFolders returns where "npm install --global" may have put packages. Asking npm would take
// longer than most repairs.
func globalFolders(node string) (folders []string) {
	prefixes := []string{os.Getenv("NPM_CONFIG_PREFIX"), os.Getenv("npm_config_prefix")}
	if home, err := os.UserHomeDir(); err == nil {
		settings, _ := os.ReadFile(filepath.Join(home, ".npmrc"))
		if match := prefixSetting.FindSubmatch(settings); match != nil {
			prefixes = append(prefixes, strings.Replace(os.ExpandEnv(string(match[1])), "~/", home+"/", 1))
		}
	}
	prefixes = append(prefixes, filepath.Dir(filepath.Dir(node)), "/usr/local")
	for _, prefix := range prefixes {
		folders = append(folders, filepath.Join(prefix, "lib", "node_modules"), filepath.Join(prefix, "node_modules"))
	}
	return append(folders, filepath.Join(os.Getenv("APPDATA"), "npm", "node_modules"))
}
