// Bare is the least that a cobra program can do: the yardstick of BenchmarkStartUp.
package main

import "github.com/spf13/cobra"

func main() {
	cobra.CheckErr((&cobra.Command{Use: "bare", Run: func(cmd *cobra.Command, _ []string) { cmd.Println("ok") }}).Execute())
}
