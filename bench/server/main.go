// Server measures a molsieve binary as an MCP server: a call beside a ping on stdio, and many
// clients at once on loopback HTTP. It reads the server's memory from /proc, so it needs Linux.
//
//	go run ./bench/server [-clients 64] [-time 60s] PATH_TO_MOLSIEVE
package main

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"log"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

const initialize = `{"jsonrpc":"2.0","id":0,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{},"clientInfo":{"name":"bench","version":"1"}}}`

// cases are molecules with their verdicts in the starter set.
var cases = [][2]string{{"CC(C)(C)c1ccc2occ(CC(=O)Nc3ccccc3F)c2c1", "yes"}, {"BrCCCCCCC1CC1Fc1ccccc1", "invalid"}, {"FC1CC1CCCCCCc1ccc(Br)nc1I", "unknown"}}

func call(id int, smiles string) string {
	return fmt.Sprintf(`{"jsonrpc":"2.0","id":%d,"method":"tools/call","params":{"name":"is_purchasable","arguments":{"smiles":[%q]}}}`, id, smiles)
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

func main() {
	clients, duration := flag.Int("clients", 64, "concurrent HTTP clients"), flag.Duration("time", time.Minute, "how long they run")
	flag.Parse()
	stdio(flag.Arg(0))
	if *duration > 0 {
		load(flag.Arg(0), *clients, *duration)
	}
}

func stdio(molsieve string) {
	server := exec.Command(molsieve, "serve")
	in, out := must(server.StdinPipe()), bufio.NewReader(must(server.StdoutPipe()))
	start := time.Now()
	must(0, server.Start())
	ask := func(request, want string) time.Duration {
		start := time.Now()
		must(io.WriteString(in, request+"\n"))
		reply := must(out.ReadSlice('\n'))
		took := time.Since(start)
		if !bytes.Contains(reply, []byte(want)) {
			log.Fatalf("no %s in %s", want, reply)
		}
		return took
	}
	ask(initialize, "molsieve")
	ask(call(1, cases[0][0]), `"verdict":"yes"`)
	fmt.Printf("stdio: %v from start to the first verdict\n", time.Since(start).Round(time.Millisecond))
	var pings, calls []time.Duration
	for id := 2; id < 20_000; id += 2 {
		c := cases[id%4]
		pings = append(pings, ask(fmt.Sprintf(`{"jsonrpc":"2.0","id":%d,"method":"ping"}`, id), "result"))
		calls = append(calls, ask(call(id+1, c[0]), `"verdict":"`+c[1]))
	}
	must(0, cmp.Or(in.Close(), server.Wait()))
	slices.Sort(pings)
	slices.Sort(calls)
	ping, call := pings[len(pings)/2], calls[len(calls)/2]
	fmt.Printf("stdio: median ping %v, call %v, ratio %.2f\n", ping, call, float64(call)/float64(ping))
}

func load(molsieve string, clients int, duration time.Duration) {
	server := exec.Command(molsieve, "serve", "--http", "127.0.0.1:0")
	logs := bufio.NewReader(must(server.StderrPipe()))
	must(0, server.Start())
	var listening struct{ URL string }
	must(0, json.Unmarshal(must(logs.ReadBytes('\n')), &listening))
	go func() { _, _ = io.Copy(io.Discard, logs) }()

	web := &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: clients}}
	post := func(session, body string) (newSession, reply string) {
		request := must(http.NewRequest(http.MethodPost, listening.URL, strings.NewReader(body)))
		request.Header = http.Header{"Content-Type": {"application/json"}, "Mcp-Session-Id": {session}}
		response, err := web.Do(request)
		if err != nil {
			return "", ""
		}
		defer response.Body.Close()
		text, _ := io.ReadAll(response.Body)
		return response.Header.Get("Mcp-Session-Id"), string(text)
	}
	var done, wrong atomic.Int64
	var running sync.WaitGroup
	end := time.Now().Add(duration)
	for client := range clients {
		running.Go(func() {
			session, _ := post("", initialize)
			for id := 1; time.Now().Before(end); id++ {
				c := cases[(id+client)%len(cases)]
				_, reply := post(session, call(id, c[0]))
				if done.Add(1); !strings.Contains(reply, fmt.Sprintf(`"id":%d,`, id)) || !strings.Contains(reply, `"input":"`+c[0]) || !strings.Contains(reply, `"verdict":"`+c[1]) {
					wrong.Add(1)
				}
			}
		})
	}
	var memory []string
	for range 6 {
		time.Sleep(duration / 6)
		status := must(os.ReadFile(fmt.Sprintf("/proc/%d/status", server.Process.Pid)))
		memory = append(memory, string(regexp.MustCompile(`VmRSS:\s*(\d+)\d\d\d kB`).FindSubmatch(status)[1]))
	}
	running.Wait()
	must(0, cmp.Or(server.Process.Signal(os.Interrupt), server.Wait()))
	fmt.Printf("HTTP: %d clients made %d calls in %v; %d failed or were wrong; resident MB over time: %v\n", clients, done.Load(), duration, wrong.Load(), memory)
}
