import type { Catalogue } from './template.ts';

/** Signing in, roles and limits. */
export const ACCESS: Catalogue = {
  "A token's name": 'O nome de um token',
  "A user's name": 'O nome de um usuário',
  'You cannot take away your own access.': 'Você não pode remover o seu próprio acesso.',
  'Ask another administrator.': 'Peça a outro administrador.',
  'Only an administrator may do this.': 'Só um administrador pode fazer isso.',
  'A viewer may only read.': 'Um leitor só pode consultar.',
  'Ask an analyst to do this.': 'Peça a um analista que faça isso.',
  'The bearer token is not valid.': 'O token de acesso não é válido.',
  'Sign in, or send the header "Authorization: Bearer TOKEN".':
    'Entre, ou envie o cabeçalho "Authorization: Bearer TOKEN".',
  'Sign in, or send a valid bearer token.': 'Entre, ou envie um token de acesso válido.',
  'That is not a valid token or an unused sign-in link.':
    'Isso não é um token válido nem um link de acesso ainda não usado.',
  'The sign-in has ended.': 'A sessão terminou.',
  'Printed at start': 'Exibido na inicialização',
  'Sign-in link': 'Link de acesso',
  'Another site cannot sign you in or out.': 'Outro site não pode iniciar nem encerrar a sua sessão.',
  'The name or the password is wrong.': 'O nome ou a senha não confere.',
  'The current password is wrong.': 'A senha atual não confere.',
  'A password must have {0} to {1} characters.': 'Uma senha deve ter de {0} a {1} caracteres.',
  'Only a user who is signed in with their whole role, and not by a token, can set their password.':
    'Só um usuário que entrou com o seu papel completo, e não por token, pode definir a própria senha.',

  // Limits
  'Too many failed attempts.': 'Houve tentativas erradas demais.',
  'Try again in {0} minutes.': 'Tente de novo em {0} minutos.',
  'Try again in a minute.': 'Tente de novo em um minuto.',
  'The limit is {0} requests a minute.': 'O limite é de {0} requisições por minuto.',
  'The answer would list more than {0} items.': 'A resposta teria mais de {0} itens.',
  'Ask for smaller pages.': 'Peça páginas menores.',
  'A query can be at most {0} fields deep.': 'Uma consulta pode ter no máximo {0} níveis de campos.',
  'A query can have at most {0} fields, with its fragments spread out.':
    'Uma consulta pode ter no máximo {0} campos, contando os dos fragmentos.',
  'A query can have at most {0} tokens.': 'Uma consulta pode ter no máximo {0} símbolos.',
  'Send long lists as variables.': 'Envie listas longas como variáveis.',
  'A query can have at most {0} aliases.': 'Uma consulta pode ter no máximo {0} apelidos.',
  'This query costs {0}, and the limit is {1}.': 'Esta consulta custa {0}, e o limite é {1}.',
  'Give its lists a smaller `first`.': 'Dê às listas dela um `first` menor.',
  'The body is not valid JSON.': 'O corpo da requisição não é um JSON válido.',
  'The number of days': 'O número de dias',
  'The task ran for more than {0} seconds, the limit in ALISIO_TASK_SECONDS.':
    'A tarefa durou mais de {0} segundos, o limite em ALISIO_TASK_SECONDS.',
  'The task took more than {0} MB of memory, the limit in ALISIO_TASK_MEGABYTES.':
    'A tarefa usou mais de {0} MB de memória, o limite em ALISIO_TASK_MEGABYTES.',
};
