/** GraphiQL's first tabs. Each runs as it stands, and a test checks that. */
export const EXAMPLES: readonly string[] = [
  `# The weeks published for every farm, in MW.
query LatestForecasts {
  farms(first: 20) {
    nodes {
      name
      simulated
      latestForecast {
        stale
        points {
          date
          operatingWeek { pmoYear pmoMonth revision }
          mean
          quantiles { level value }
        }
      }
    }
    pageInfo { hasNextPage endCursor }
  }
}
`,
  `# Measurements, averaged to operating weeks on the server.
query WeeklyHistory {
  series(first: 3, filter: { quantity: POWER }) {
    nodes {
      name
      farm { name simulated }
      points(resolution: WEEK, latest: 8) {
        nodes { date value }
      }
    }
  }
}
`,
  `# The newest backtests. A skill above 0 beats persistence.
query Backtests {
  evaluations(first: 6) {
    nodes {
      farm { name simulated }
      model { type }
      overall { mae pinball coverage pinballSkill }
      byStep { step scores { pinball } }
    }
  }
}
`,
  `# The last runs, and why any farm failed.
query Runs {
  runs(first: 5) {
    nodes {
      kind
      status
      asOf
      tasks(status: FAILED) {
        nodes { farm { name } errorCode errorMessage }
      }
    }
  }
}
`,
  `# A token for curl or a script: send it as "Authorization: Bearer SECRET".
mutation NewToken {
  createApiToken(name: "My script") {
    secret
  }
}
`,
];
